//! Runs the command again as a child. Rust aborts a process whose allocation fails or whose stack overflows, and only
//! another process can turn that into a refusal.

use std::env;
use std::process::{Command, ExitCode, ExitStatus};

use rddscope_trace::Failure;
use rddscope_trace::limits::{Allowance, Limit};

/// The supervisor's process id. To keep to one process, as under a debugger, set it to 1.
const MARK: &str = "RDDSCOPE_SUPERVISED";

/// Returns nothing if this process is to do the work. `report` is told if the child is lost.
pub(crate) fn supervise(report: impl FnOnce(Failure)) -> Option<ExitCode> {
    if env::var_os(MARK).is_some() {
        return None;
    }
    let mut child = Command::new(env::current_exe().ok()?);
    let status = child.args(env::args_os().skip(1)).env(MARK, std::process::id().to_string()).status().ok()?;
    if let Some(code) = status.code().and_then(|code| u8::try_from(code).ok()) {
        return Some(code.into());
    }
    report(crash(status));
    Some(ExitCode::FAILURE)
}

/// The command again, which ends when this process does. It gets none of the environment but what Windows needs.
pub(crate) fn bare_child() -> std::io::Result<Command> {
    let mut child = Command::new(env::current_exe()?);
    child.env_clear().envs(env::var_os("SystemRoot").map(|root| ("SystemRoot", root)));
    child.env(MARK, std::process::id().to_string());
    Ok(child)
}

/// Why a child was lost.
pub(crate) fn crash(status: ExitStatus) -> Failure {
    let limit = Limit::Memory(Allowance::COMMAND.memory_bytes);
    let cure = "Look for one huge value, or for data that is nested too deeply.";
    let message = format!("{limit}, or out of stack ({status})").into();
    Failure { message, advice: Some(cure.to_owned().into()), is_cut_off: true, ..Failure::default() }
}

/// Whoever killed the supervisor meant to end the run.
#[cfg(unix)]
pub(crate) fn is_gone() -> bool {
    let supervisor = env::var(MARK).ok().and_then(|id| id.parse().ok());
    supervisor.is_some_and(|id: u32| id != 1 && id != std::os::unix::process::parent_id())
}

#[cfg(not(unix))]
pub(crate) fn is_gone() -> bool {
    false
}
