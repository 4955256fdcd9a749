//! The words by which a text says what a table is.

use std::ops::BitOr;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, MatchKind};

/// A set of topics that a stretch of text mentions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Words(u32);

impl Words {
    pub const NONE: Self = Self(0);
    pub const B_SPLINE: Self = Self(1);
    pub const BEZIER: Self = Self(1 << 1);
    pub const HERMITE: Self = Self(1 << 2);
    pub const CATMULL_ROM: Self = Self(1 << 3);
    /// A spline of no stated kind.
    pub const SPLINE: Self = Self(1 << 4);
    pub const BASIS: Self = Self(1 << 5);
    pub const CLAMPED: Self = Self(1 << 6);
    pub const UNIFORM: Self = Self(1 << 7);
    pub const NON_UNIFORM: Self = Self(1 << 8);
    pub const CUMULATIVE: Self = Self(1 << 9);
    pub const CONVERSION: Self = Self(1 << 10);
    pub const DERIVATIVE: Self = Self(1 << 11);
    pub const LINEAR: Self = Self(1 << 12);
    /// A kind of matrix that is not ours to judge.
    pub const FOREIGN: Self = Self(1 << 13);
    pub const CARDINAL: Self = Self(1 << 14);
    /// The short form in names such as `CubicBez`.
    pub const BEZ: Self = Self(1 << 15);
    /// Curves or interpolation in general.
    pub const CURVE: Self = Self(1 << 16);

    pub const FAMILIES: Self =
        Self(Self::B_SPLINE.0 | Self::BEZIER.0 | Self::HERMITE.0 | Self::CATMULL_ROM.0);
    pub const ANY_SPLINE: Self = Self(Self::FAMILIES.0 | Self::SPLINE.0);
    /// Any name of a basis that formulas may spell.
    pub const ANY_BASIS: Self = Self(Self::ANY_SPLINE.0 | Self::CARDINAL.0 | Self::BEZ.0);

    pub fn of(text: &str) -> Self {
        mentions(text).fold(Self::NONE, BitOr::bitor)
    }

    /// Whether `text`, which may be long, mentions any of these.
    pub fn occur_in(self, text: &str) -> bool {
        mentions(text).any(|words| words.has(self))
    }

    /// Whether the two sets share a topic.
    pub fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    /// The name of a family.
    pub fn title(self) -> &'static str {
        match self {
            Self::B_SPLINE => "B-spline",
            Self::BEZIER => "Bézier",
            Self::HERMITE => "Hermite",
            _ => "Catmull-Rom",
        }
    }

    /// The family, if exactly one is named.
    pub fn family(self) -> Option<Self> {
        let families = self.0 & Self::FAMILIES.0;
        families.is_power_of_two().then_some(Self(families))
    }
}

impl BitOr for Words {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The words of `text` in lower case, with a name such as `kTimeStep` or `time_step` taken apart.
pub fn word_parts(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_alphabetic());
    let is_joined = |a: &u8, b: &u8| !(a.is_ascii_lowercase() && b.is_ascii_uppercase());
    let parts = words.flat_map(move |word| word.as_bytes().chunk_by(is_joined));
    parts.map(|part| String::from_utf8_lossy(part).to_lowercase())
}

/// Parts of words, so that they are found inside names such as `kBsplineToBezier` too.
const VOCABULARY: [(Words, &[&str]); 19] = [
    (
        Words::B_SPLINE,
        &[
            "bspline",
            "b-spline",
            "b_spline",
            "b spline",
            "b–spline",
            "b‐spline",
            "b样条",
            "b 样条",
        ],
    ),
    (
        Words::BEZIER,
        &[
            "bezier",
            "ézier",
            "Ézier",
            "e}zier",
            "'ezier",
            "e9zier",
            "\u{301}zier",
            "bernstein",
            "贝塞尔",
        ],
    ),
    (Words::HERMITE, &["hermite"]),
    (Words::CATMULL_ROM, &["catmul", "catrom"]),
    (Words(Words::CARDINAL.0 | Words::FOREIGN.0), &["cardinal"]),
    (Words::FOREIGN, &["cardinali", "bezel"]),
    (Words::BEZ, &["bez"]),
    (
        Words::CURVE,
        &["curve", "cubic", "quadratic", "quintic", "interpol"],
    ),
    (Words::SPLINE, &["spline", "样条"]),
    (Words::BASIS, &["basis", "blend"]),
    (
        Words::CLAMPED,
        &[
            "clamped",
            "open uniform",
            "open-uniform",
            "open_uniform",
            "quasi-uniform",
        ],
    ),
    (
        Words::UNIFORM,
        &[
            "uniform ",
            "uniform_",
            "uniformb",
            "uniformc",
            "uniformq",
            "unclamped",
            "open ",
        ],
    ),
    (
        Words::NON_UNIFORM,
        &[
            "nonuniform",
            "non-uniform",
            "non_uniform",
            "non uniform",
            "nurbs",
        ],
    ),
    (Words::CUMULATIVE, &["cumul"]),
    (
        Words::CONVERSION,
        &["conver", "change of basis", "changing basis"],
    ),
    (
        Words(Words::CONVERSION.0 | Words::BEZIER.0),
        &[
            "to bezier",
            "to bézier",
            "to_bezier",
            "tobezier",
            "2bezier",
            "from bezier",
            "from bézier",
            "from_bezier",
            "frombezier",
        ],
    ),
    (
        Words::DERIVATIVE,
        &["deriv", "veloc", "accel", "jerk", "tangent", "hodograph"],
    ),
    (
        Words::LINEAR,
        &[
            "linear",
            "degree 1",
            "degree one",
            "degree-1",
            "degree = 1",
            "k = 1",
            "k} = 1",
            "k=1",
            "first order",
            "first-order",
            "1st order",
        ],
    ),
    (
        Words::FOREIGN,
        &[
            "minvo",
            "lagrange",
            "tension ",
            "beta-spline",
            "mitchell",
            "stencil",
            "kernel",
            "rotation",
            "camera",
            "pascal",
            "euler",
            "legendre",
            "chebyshev",
            "laguerre",
            "sobel",
            "laplac",
            "finite diff",
            "stiffness",
            "tridiag",
            "subdivi",
            "colloc",
        ],
    ),
];

fn mentions(text: &str) -> impl Iterator<Item = Words> {
    static SEARCH: LazyLock<(AhoCorasick, Vec<Words>)> = LazyLock::new(|| {
        let entries = VOCABULARY
            .iter()
            .flat_map(|&(topic, parts)| parts.iter().map(move |&part| (part, topic)));
        let (parts, topics): (Vec<_>, _) = entries.unzip();
        let mut builder = AhoCorasick::builder();
        builder
            .ascii_case_insensitive(true)
            .match_kind(MatchKind::LeftmostLongest);
        (
            builder.build(parts).expect("the vocabulary is small"),
            topics,
        )
    });
    let (search, topics) = &*SEARCH;
    search.find_iter(text).map(|found| topics[found.pattern()])
}
