pub mod command;
pub mod oracle;
pub mod random;
pub mod rewrites;
pub mod trees;
