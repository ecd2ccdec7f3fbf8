package dev.dross.engine.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.refactor.scope.Declined;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The names that helpers get when none is given. */
class NamerTest {
  private static final String PRELUDE =
      """
      #![allow(dead_code)]
      enum Event { KeyPress(char), Resize(u32), Quit }
      struct Config { size_limits: Vec<u32>, dark: bool }
      fn main() {}
      """;

  @TempDir Path temp;

  private final StringBuilder text = new StringBuilder(PRELUDE);
  private final List<Candidate.Helper> parts = new ArrayList<>();

  private void add(String above, String lines, String below) {
    text.append(above).append('\n');
    int line = (int) text.chars().filter(letter -> letter == '\n').count() + 1;
    parts.add(new Candidate.Helper("", line, line + (int) lines.lines().count() - 1));
    text.append(lines).append('\n').append(below).append('\n');
  }

  private Program.Refactored extracted() {
    return Program.of(temp, "2021", "", text.toString()).extract(parts);
  }

  private static List<String> namesIn(Program.Refactored after) {
    return after.rewrites().stream().map(rewrite -> rewrite.parts().getFirst().name()).toList();
  }

  @Test
  void aBranchIsNamedAsItsFunctionIsWithItsCaseInIt() {
    String work = "*sum += 1;\n*sum *= 2;";
    add(
        "enum Format { Bmp, Png }\nfn load_image(format: Format, sum: &mut u32) { match format { Format::Bmp => {",
        work,
        "} _ => {} } }");
    add(
        "fn event_to_text(event: Event, sum: &mut u32) { match event { Event::KeyPress(_) => {",
        work,
        "} _ => {} } }");
    add(
        "fn unpack(kind: std::fs::FileType, sum: &mut u32) { if kind.is_symlink() {",
        work,
        "} else { *sum = 0; } }");
    add(
        "fn visit_event_mut(event: Event, sum: &mut u32) { match event { Event::KeyPress(_) => {",
        work,
        "} _ => {} } }");
    add(
        "enum State { ReadChunkData, Done }\nfn next(state: State, sum: &mut u32) { match state { State::ReadChunkData => {",
        work,
        "} _ => {} } }");
    assertThat(namesIn(extracted()))
        .containsExactly(
            "load_bmp_image",
            "key_press_to_text",
            "unpack_symlink",
            "visit_key_press_mut",
            "read_chunk_data");
  }

  @Test
  void anArmIsNamedAsThoseBesideItAre() {
    add(
        "fn on_quit() {}\nfn step(event: Event, sum: &mut u32) { match event { Event::Quit => on_quit(),\nEvent::KeyPress(_) => {",
        "*sum += 1;\n*sum *= 2;",
        "} _ => {} } }");
    assertThat(namesIn(extracted())).containsExactly("on_key_press");
  }

  @Test
  void whereThePatternIsASignTheCodeSaysWhatItMeans() {
    add(
        "enum Comment { Block, Line }\nfn skip_comment(sign: char, at: &mut u32) -> Comment { match sign { '*' => {",
        "*at += 2;\nComment::Block",
        "} _ => Comment::Line } }");
    add(
        "fn parse_escape(sign: char, at: &mut u32) { match sign { 'u' => {",
        "*at += 4;\nassert!(*at < 9, \"a bad Unicode escape\");",
        "} _ => {} } }");
    add(
        "fn print_field(tag: u16, at: &mut u32) { match tag {\n// Timestamp\n0x5455 => {",
        "*at += 4;\n*at *= 2;",
        "} _ => {} } }");
    assertThat(namesIn(extracted()))
        .containsExactly("skip_block_comment", "parse_unicode_escape", "print_timestamp_field");
  }

  @Test
  void aValueIsNamedSoThatItIsClearInTheWholeFile() {
    String value = "let display_text = if dark { 1_u8 } else { 2 };";
    add("fn impl_struct(dark: bool) -> u8 {", value, "display_text }");
    add("fn impl_enum(dark: bool) -> u8 {", value, "display_text }");
    add(
        "fn connect_host(dark: bool) -> u8 {",
        "let timeout = if dark { 1_u8 } else { 2 };",
        "timeout }");
    add("fn zeros(n: usize) -> usize {", "let row_buffer = vec![0_u8; n];", "row_buffer.len() }");
    assertThat(namesIn(extracted()))
        .containsExactly(
            "struct_display_text",
            "enum_display_text",
            "determine_connect_timeout",
            "allocate_row_buffer");
  }

  @Test
  void aNameComesFromTheCommentTheResultTheCaseOrTheItem() {
    add(
        "fn comment(rows: &mut Vec<u32>) {",
        "// Drop the empty rows.\nrows.retain(|row| *row > 0);",
        "rows.sort(); }");
    add(
        "fn list(text: &str) -> usize {",
        "let mut headers = Vec::new();\nfor line in text.lines() { headers.push(line.len()); }",
        "headers.len() }");
    add(
        "fn choice(config: &Config) -> u32 {",
        "let text_colour = if config.dark { 15_u8 } else { 0 };",
        "u32::from(text_colour) }");
    add(
        "fn arm(event: Event, keys: &mut String) { match event { Event::KeyPress(key) => {",
        "keys.push(key);\nkeys.push(' ');",
        "} _ => {} } }");
    add(
        "fn copy_files(files: &[String]) { for file in files {",
        "let n = file.len();\nprintln!(\"{n}\");",
        "} }");
    add(
        "fn test(config: &Config) { for size in 0..9 {",
        "if !config.size_limits.is_empty() {\nif config.size_limits[0] < size { continue; }\n}",
        "println!(\"{size}\"); } }");
    add("fn vague(a: u32) -> u32 {", "let tmp = a * 2;", "tmp + 1 }");

    Program.Refactored after = extracted();

    assertThat(namesIn(after))
        .containsExactly(
            "drop_empty_rows",
            "collect_headers",
            "text_colour",
            "handle_key_press",
            "copy_file",
            "fails_size_limits");
    assertThat(after.refusals()).containsExactly(Map.entry("demo::vague", Declined.NO_NAME));
  }

  @Test
  void theVerbSaysWhatIsDone() {
    add(
        "fn borrowed(text: &str) -> usize {",
        "let mut prefix = text;\nfor line in text.lines() { prefix = line; }",
        "prefix.len() }");
    add(
        "fn hand_over(name: &str, out: &std::sync::mpsc::Sender<String>) -> Result<(), std::sync::mpsc::SendError<String>> {",
        "let mut greeting = name.to_string();\ngreeting.push('!');\nout.send(greeting)?;",
        "Ok(()) }");
    add(
        "fn work(job_queue: &mut Vec<u32>, sum: &mut u32) {",
        "while let Some(job) = job_queue.pop() { *sum += job; }",
        "*sum += 1; }");
    add(
        "fn flag(size_changed: bool, sum: &mut u32) { if size_changed {",
        "*sum += 1;\n*sum *= 2;",
        "} }");
    assertThat(namesIn(extracted()))
        .containsExactly("find_prefix", "send_greeting", "drain_job_queue", "handle_size_change");
  }

  @Test
  void aNameDoesNotPromiseWhatIsNotSo() {
    add(
        "fn parse() -> Option<u8> { None }\nfn open(header: &mut Option<u8>) { let mut frame = *header;",
        "if frame.is_none() {\nframe = parse();\n}",
        "*header = frame; }");
    add(
        "fn call(limit: Option<u32>) -> u32 { let deadline = match limit { Some(timeout) => {",
        "let now = 7;\nnow + timeout",
        "} None => 0 }; deadline }");
    add(
        "fn fmt(event: Event, text: &mut String) { match event { Event::Resize(size) => {",
        "text.push('x');\ntext.push_str(&size.to_string());",
        "} _ => {} } }");

    assertThat(namesIn(extracted()))
        .containsExactly("try_parse_frame", "deadline_for_timeout", "fmt_resize");
  }

  @Test
  void aConditionNamesItsCaseUnlessAnArmDoes() {
    add(
        "fn either(name: &str, sum: &mut u32) { if name == \"rgb\" || name == \"rgba\" {",
        "*sum += 1;\n*sum *= 2;",
        "} }");
    add(
        "const XMLNS: &str = \"n\";\nfn constant(name: &str, sum: &mut u32) { if name == XMLNS {",
        "*sum += 1;\n*sum *= 2;",
        "} }");
    add(
        "fn twice(last: &Event, event: &Event, total_size: &mut u32) {",
        "if let Event::Resize(_) = last {\n*total_size += 1;\n}",
        "match event { Event::Resize(size) => println!(\"{size}\"), _ => {} } }");
    assertThat(namesIn(extracted()))
        .containsExactly("handle_rgb_or_rgba", "handle_xmlns", "update_total_size");
  }

  @Test
  void wordsOfTheCodeAreNotStrungTogetherBlindly() {
    add(
        "struct Rules { check_comments: bool }\nfn flag(rules: &Rules, sum: &mut u32) { if rules.check_comments {",
        "*sum += 1;\n*sum *= 2;",
        "} }");
    add(
        "fn error(result_copy: Result<u8, u32>, sum: &mut u32) { match result_copy { Err(code) => {",
        "*sum += code;\n*sum *= 2;",
        "} Ok(_) => {} } }");
    add(
        "fn third_person(starts_border: bool, sum: &mut u32) { if starts_border {",
        "*sum += 1;\n*sum *= 2;",
        "} }");
    assertThat(namesIn(extracted())).containsExactly("check_comments", "handle_copy_error");
  }
}
