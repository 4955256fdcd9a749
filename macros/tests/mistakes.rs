//! What a user sees after a mistake in a macro call.

#[test]
fn each_mistake_gives_one_error_on_its_token() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
