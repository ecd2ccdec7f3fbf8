pub fn copy(rows: &[u8]) -> Vec<u8> {
    rows.iter().cloned().collect()
}
