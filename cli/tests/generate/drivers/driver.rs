//! Answers each line of the file `calls`. The `no_std` crate `all` gives `Real` and `evaluate`.

use all::Real;

fn main() {
    for line in std::fs::read_to_string("calls").unwrap().lines() {
        let words: Vec<f64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let reals: Vec<_> = words[3..].iter().map(|&x| x as Real).collect();
        let points: Vec<_> = reals[3..].chunks(2).map(|p| [p[0], p[1]]).collect();
        let (which, derivative) = (words[0] as usize, words[1] as usize);
        let refuse = |error: &dyn std::error::Error| println!("refused: {error}");
        let times = [reals[0], reals[1], reals[2]];
        if let Ok([x, y]) = all::evaluate(which, &points, times, derivative, &refuse) {
            println!("{:?} {:?}", f64::from(x), f64::from(y));
        }
    }
}
