//! Room for work that recurses deeply.

/// Does `work` on a thread with a stack of `bytes`. A build without threads has only the stack that it
/// is linked with.
pub fn with_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    cfg_select! {
        feature = "system" => std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work)?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        }),
        _ => {
            let _ = bytes;
            Ok(work())
        }
    }
}
