//! The output of the commands in `tests/cmd`, the README and the docs. `TRYCMD=overwrite` updates it.

#[test]
fn commands_print_what_the_snapshots_and_the_docs_show() {
    trycmd::TestCases::new().case("tests/cmd/*.trycmd").case("README.md").case("docs/*.md");
}
