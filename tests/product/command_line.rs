//! What all commands have in common.

use crate::support::Sandbox;

#[test]
fn completions_load_in_bash() {
    let registered = Sandbox::new()
        .shell("source <(ffht completions bash) && complete -p ffht")
        .ok();
    assert!(registered.contains("_ffht"), "{registered}");
}

#[test]
fn an_unknown_command_is_a_bad_request() {
    Sandbox::new().run("completion").fails(2, &["completions"]);
}
