pub mod command;
pub mod oracle;
pub mod random;
pub mod trees;
