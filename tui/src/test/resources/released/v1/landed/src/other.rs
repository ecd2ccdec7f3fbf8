pub fn copy(rows: &[u8]) -> Vec<u8> {
    Vec::from(rows)
}
