pub mod other;

fn size(text: &String) -> usize {
    text.len()
}

pub fn api(text: String) -> usize {
    size(&text) + 1
}

pub fn is_idle(jobs: &[u32]) -> bool {
    jobs.len() == 0
}

pub fn grade(score: u32, late: bool) -> char {
    if score > 50 {
        if late {
            return 'B';
        }
        return 'A';
    }
    'C'
}

#[cfg(test)]
mod tests {
    #[test]
    fn answers() {
        assert_eq!(super::api("ab".into()), 3);
        assert!(super::is_idle(&[]));
        assert_eq!(super::other::copy(&[7]), [7]);
    }
}
