//! Answers the requests on standard input as the page's engine does, and prints the milliseconds of each.

use std::time::Instant;

fn main() -> std::io::Result<()> {
    let mut engine = hmstep::unstable::Engine::new("{}", "{}");
    for request in std::io::stdin().lines() {
        let (request, start) = (request?, Instant::now());
        std::hint::black_box(engine.answer(&request));
        println!("{}", start.elapsed().as_secs_f64() * 1e3);
    }
    Ok(())
}
