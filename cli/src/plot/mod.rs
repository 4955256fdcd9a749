//! Draws a figure as SVG: a large panel on the left, and a stack of panels over time on the right.
//! Its size is bounded, whatever the data.

mod axis;
mod thin;

use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::prelude::*;

pub use axis::Extent;
use axis::{Axis, tick};

/// The most points that a line is worth computing at.
pub const MAX_POINTS: usize = 200_000;

/// The most dots of one series.
const MAX_DOTS: usize = 200;

/// plotters rounds to whole units, which makes curves jagged, so a pixel is this many.
const FINE: u32 = 8;

const WIDTH: u32 = 1000;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

/// How many series a panel can tell apart.
pub const MAX_SERIES: usize = COLOURS.len();

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Line,
    Dots,
    /// Dots joined by a thin line.
    Polygon,
    /// Black rings, which single points out.
    Rings,
    /// A thin black line.
    Limit,
}

/// Points drawn in one way. One that is not finite breaks a line.
#[derive(Debug)]
pub struct Series {
    /// Its entry in the legend; none if empty.
    name: String,
    style: Style,
    colour: RGBColor,
    points: Vec<[f64; 2]>,
}

/// One pair of axes.
#[derive(Debug, Default)]
pub struct Panel {
    labels: [String; 2],
    series: Vec<Series>,
    /// Whether a unit is as long across as it is up.
    pub to_scale: bool,
    /// The upright axis reaches at least this far from its middle, so that noise looks flat.
    pub least_reach: f64,
    /// Whether to cut off the few values that would flatten all the others.
    pub cut_peaks: bool,
    /// Points that the axes reach although nothing is drawn there. NaN leaves an axis free.
    pub reaches: Vec<[f64; 2]>,
}

impl Panel {
    pub fn new(across: &str, up: &str) -> Self {
        Self {
            labels: [across, up].map(printable),
            ..Self::default()
        }
    }

    /// Adds a series, in the colour of this index.
    pub fn add(
        &mut self,
        name: &str,
        style: Style,
        colour: usize,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) {
        self.series.push(Series {
            name: printable(name),
            style,
            colour: match style {
                Style::Limit | Style::Rings => BLACK,
                _ => COLOURS[colour % COLOURS.len()],
            },
            points: points.into_iter().collect(),
        });
    }

    fn values(&self, axis: usize) -> impl Iterator<Item = f64> {
        let points = self.series.iter().flat_map(|series| &series.points);
        points.chain(&self.reaches).map(move |point| point[axis])
    }

    /// The size above which values are cut off, if any are.
    fn ceiling(&self) -> Option<f64> {
        let sizes = self.values(1).filter(|v| self.cut_peaks && v.is_finite());
        let mut sizes: Vec<_> = sizes.map(f64::abs).collect();
        sizes.sort_unstable_by(f64::total_cmp);
        let usual = sizes.get(sizes.len() * 19 / 20)?.max(self.least_reach);
        (*sizes.last()? > 50.0 * usual).then_some(5.0 * usual)
    }

    /// The axes for a plotting area of this `size`.
    fn axes(&self, size: [u32; 2], ceiling: f64) -> [Axis; 2] {
        let across = Extent::of(self.values(0));
        let up = Extent::of(self.values(1).map(|value| value.clamp(-ceiling, ceiling)));
        if !self.to_scale || (across.is_flat() && up.is_flat()) {
            let up = up.reaching(self.least_reach);
            return [
                Axis::new(across.opened(), 0.02),
                Axis::new(up.opened(), 0.1),
            ];
        }
        let aspect = f64::from(size[0]) / f64::from(size[1]);
        let reach = up.reach.max(across.reach / aspect);
        [across.reaching(reach * aspect), up.reaching(reach)]
            .map(|extent| Axis::new(extent.opened(), 0.08))
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        let [top, right, bottom, left] = [26, 16, 40, 66].map(|pixels| pixels * FINE);
        let (width, height) = area.dim_in_pixel();
        let size = [width - left - right, height - top - bottom];
        let ceiling = self.ceiling();
        let [x, y] = self.axes(size, ceiling.unwrap_or(f64::INFINITY));
        let mut chart = ChartBuilder::on(area)
            .margin_top(top)
            .margin_right(right)
            .x_label_area_size(bottom)
            .y_label_area_size(left)
            .build_cartesian_2d(x.range.clone(), y.range.clone())?;
        chart
            .configure_mesh()
            .x_desc(x.label(&self.labels[0]))
            .y_desc(y.label(&self.labels[1]))
            .x_labels(8)
            .y_labels((size[1] / FINE / 40).max(5) as usize)
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .label_style(font(12))
            .axis_desc_style(font(13))
            .set_all_tick_mark_size(3 * FINE)
            .max_light_lines(0)
            .bold_line_style(RGBColor(230, 230, 230).stroke_width(FINE))
            .axis_style(RGBColor(90, 90, 90).stroke_width(FINE))
            .draw()?;

        let place = |point: &[f64; 2]| (x.place(point[0]), y.place(point[1]));
        let mut legend = Vec::new();
        for series in &self.series {
            let Series { style, colour, .. } = *series;
            let mut name = series.name.clone();
            if !matches!(style, Style::Dots | Style::Rings) {
                let groups = if self.to_scale { 1000 } else { 300 };
                let pen = colour.stroke_width(if style == Style::Line {
                    3 * FINE / 2
                } else {
                    3 * FINE / 4
                });
                let strokes = thin::strokes(&series.points, groups);
                let drawn = strokes.iter().filter(|stroke| stroke.len() > 1);
                chart.draw_series(
                    drawn.map(|s| PathElement::new(Vec::from_iter(s.iter().map(place)), pen)),
                )?;
            }
            let has_dots = matches!(style, Style::Dots | Style::Polygon | Style::Rings);
            if has_dots {
                let pixel = |point: &[f64; 2]| chart.backend_coord(&place(point));
                let dots = thin::dots(&series.points, pixel, 3 * FINE, MAX_DOTS);
                let radius = if series.points.len() > 50 {
                    3 * FINE / 2
                } else {
                    3 * FINE
                };
                let (radius, pen) = match style {
                    Style::Rings => (4 * FINE, colour.stroke_width(FINE)),
                    _ => (radius, colour.filled()),
                };
                chart.draw_series(dots.iter().map(|dot| Circle::new(place(dot), radius, pen)))?;
                if dots.len() < series.points.len() && !name.is_empty() {
                    name = format!("{name} (thinned)");
                }
            }
            if !name.is_empty() {
                let key = match style {
                    Style::Rings => '○',
                    _ if has_dots => '•',
                    _ => '—',
                };
                legend.push((format!("{key} {name}"), colour));
            }
        }
        legend.extend(ceiling.map(|_| ("peaks are cut off".to_owned(), BLACK)));

        // Above the frame, where it hides nothing.
        let mut at = left;
        let room = (size[0] / FINE / 7) as usize;
        let fits = legend
            .iter()
            .map(|(text, _)| text.chars().count() + 2)
            .sum::<usize>()
            <= room;
        let each = if fits { room } else { room / legend.len() - 2 };
        for (text, colour) in legend {
            let text = shortened(&text, each);
            area.draw_text(
                &text,
                &font(12).color(&colour),
                (at as i32, 9 * FINE as i32),
            )?;
            at += (text.chars().count() as u32 + 2) * 7 * FINE;
        }
        Ok(())
    }
}

/// The SVG of a `main` panel with the `stack` beside it.
pub fn render(title: &str, main: &Panel, stack: &[Panel]) -> Result<String> {
    let height = 30 + (180 * stack.len() as u32).max(420);
    let mut svg = String::new();
    let size = (WIDTH * FINE, height * FINE);
    let draw = |svg: &mut String| -> Result<()> {
        let root = SVGBackend::with_string(svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        let (head, body) = root
            .margin(0, 4 * FINE, 6 * FINE, 0)
            .split_vertically(26 * FINE);
        head.draw_text(
            title,
            &font(15).color(&BLACK),
            (66 * FINE as i32, 10 * FINE as i32),
        )?;
        let (left, right) = body.split_horizontally(WIDTH * FINE / 2);
        main.draw(&left)?;
        for (panel, area) in stack.iter().zip(right.split_evenly((stack.len(), 1))) {
            panel.draw(&area)?;
        }
        Ok(root.present()?)
    };
    draw(&mut svg).context("cannot draw the plot")?;
    // These are SVG's defaults, and half of each dot.
    let svg = svg
        .replace(r#" opacity="1""#, "")
        .replace(r#" stroke="none" stroke-width="1""#, "");
    // The view box keeps the fine units.
    let dimensions = |(width, height)| format!(r#"width="{width}" height="{height}""#);
    Ok(svg.replacen(&dimensions(size), &dimensions((WIDTH, height)), 1))
}

/// The two axes, in order, along which a path spreads furthest. Ties go to the earlier.
pub fn widest_axes(dimension: usize, extent: impl Fn(usize) -> Extent) -> [usize; 2] {
    let mut axes: Vec<_> = (0..dimension)
        .map(|axis| (axis, extent(axis).reach))
        .collect();
    axes.sort_by(|a, b| b.1.total_cmp(&a.1));
    let (first, second) = (axes[0].0, axes[1].0);
    [first.min(second), first.max(second)]
}

fn font(pixels: u32) -> FontDesc<'static> {
    // The SVG backend divides sizes by 1.24.
    ("sans-serif", f64::from(pixels * FINE) * 1.24).into_font()
}

/// `text` without what XML forbids or what would reorder its neighbours. plotters escapes the rest.
fn printable(text: &str) -> String {
    let is_code = |c: char| {
        c.is_control()
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    shortened(text, 28).replace(is_code, " ")
}

fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
