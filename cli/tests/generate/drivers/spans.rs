//! Answers each line of the file `calls`. What follows this gives `Real` and `evaluate`.

fn main() {
    for line in std::fs::read_to_string("calls").unwrap().lines() {
        let words: Vec<f64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let reals: Vec<_> = words[2..].iter().map(|&x| x as Real).collect();
        let [x, y] = evaluate(words[0] as usize, reals[1..].as_chunks().0, reals[0]);
        println!("{:?} {:?}", f64::from(x), f64::from(y));
    }
}
