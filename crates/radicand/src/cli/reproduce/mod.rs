//! x
pub fn reproduce(
    _: Option<&std::path::Path>,
    _: &crate::arguments::Options,
) -> Result<crate::files::Output, crate::failure::Failure> {
    todo!()
}
