use super::entries;

#[test]
fn every_example_in_the_manual_reads() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/claims.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let blocks: Vec<&str> = manual.split("```").skip(1).step_by(2).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let (_language, example) = block.split_once('\n').unwrap();
        for entry in entries(example) {
            assert_eq!(entry.claim.err(), None, "{example}");
        }
    }
}
