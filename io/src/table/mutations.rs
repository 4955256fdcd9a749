//! Mutations of a good file, for the tests of each reader.

pub fn mutations(seeds: &[&str], count: usize) -> Vec<String> {
    const PIECES: &str = ",~;~\t~ ~|~\"~\n~\r~#~%~[~]~(~.~-~e~0~9~e308~e-320~nan~−~\u{a0}~𝛽~\0~sep=~: ~t~\
        e99999999999999999999~9223372036854775807";
    let mut random = fastrand::Rng::with_seed(0x6b6e_6f74);
    let mutate = |index: usize| {
        let mut text: Vec<_> = seeds[index % seeds.len()].chars().collect();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=text.len());
            let length = [0, 0, 1, random.usize(..40)][random.usize(..4)];
            let piece = PIECES.split('~').nth(random.usize(..40)).unwrap_or("");
            text.splice(start..text.len().min(start + length), piece.chars());
        }
        text.into_iter().collect()
    };
    (0..count).map(mutate).collect()
}
