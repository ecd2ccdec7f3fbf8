package dev.dross.engine.refactor.naming;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Rust;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a region does besides giving a value, as far as a name needs to know. */
record Effects(Contract contract) {
  private static final Pattern OWN_FIELD =
      Pattern.compile(
          "self\\.(\\w+)(?:\\[[^]]*]|\\.\\w+)*(?: [-+|&]?= |\\s*\\.(?:push|insert|extend|remove|clear|pop)\\w*\\()");

  private static final Pattern DEED =
      Pattern.compile(
          "\\b(watch(?!_)|link(?!_)|visit|register|spawn|send|copy|delete|notify|wake|install|download|upload|validate|verify"
              + "|render|draw|emit|compile|schedule|cancel|load|save|publish|import|export)(?:_\\w+)?\\(");

  private static final String READING =
      "\\b(read|parse|decode|deserialize|consume|scan|bump|eat|advance|get_[ui]\\d+|next_(char|byte|token)|expect_)\\w*(\\(|::<)";

  private static final String OUTSIDE =
      "\\be?print(ln)?!|\\b(write_\\w+|create_dir\\w*|remove_(file|dir)\\w*|exit|sleep|spawn|\\w*print\\w*)\\(|fs::(write|copy|rename)"
          + "|File::create|\\.(send|store|fetch_\\w+|flush|borrow_mut|lock|set|execute|wake\\w*)\\(|\\bstd(out|err)\\(";

  /** The variables and fields that it changes. */
  List<String> changed() {
    List<String> changed = new ArrayList<>();
    for (Input input : contract.inputs()) {
      if (input.mutated() && input.isSelf()) {
        boolean callsOwnMethod = Rust.matches(text(), "self\\s*\\.\\w+\\(");
        changed.addAll(fieldsChangedIn(text()));
        if (callsOwnMethod || changed.isEmpty()) {
          changed.add("self");
        }
      } else if (input.mutated()) {
        changed.add(input.name());
      }
    }
    return changed.stream().distinct().toList();
  }

  /** "print" or "write" if that is most of what it does. */
  Optional<String> output() {
    long prints = count("\\be?print(ln)?!");
    long writes = count("\\bwrite(ln)?!|\\.write(_\\w+)?\\(|\\.push_str\\(");
    long statements = Math.max(1, count(";"));
    return (prints + writes) * 3 < statements
        ? Optional.empty()
        : Optional.of(prints > writes ? "print" : "write");
  }

  /** Whether all that it does is fail or panic when something is wrong. */
  boolean onlyChecks() {
    return !acts()
        && contract.outputs().isEmpty()
        && contract.value().equals(Contract.UNIT)
        && Rust.matches(text(), "return Err\\(|bail!|ensure!|assert")
        && !Rust.matches(
            text(),
            "(?m)^\\s*(?!let |return |bail!|ensure!|(debug_)?assert|[)}\\]])[\\w.:]+!?\\(.*\\)\\??;$");
  }

  /** Whether it adds to a collection. */
  boolean fills(String collection) {
    return mentions(Pattern.quote(collection) + "\\s*\\.(push|insert|extend|entry)\\w*\\(");
  }

  /** Whether it prints, writes files or sends, none of which shows in what it is given. */
  boolean reachesOutside() {
    return mentions(OUTSIDE);
  }

  /** Whether it does more than give a value. */
  boolean acts() {
    return !changed().isEmpty() || reachesOutside();
  }

  /** Whether it changes nothing but the reader or the cursor that it takes its input from. */
  boolean onlyAdvances() {
    List<Input> moved = contract.inputs().stream().filter(Input::mutated).toList();
    return moved.size() == 1
        && changed().size() == 1
        && !reachesOutside()
        && !mentions("\\.(push|insert|append|emit|write|set|take_)\\w*\\(")
        && mentions(
            Pattern.quote(moved.getFirst().place())
                + "(\\.\\w+)?\\s*\\.(next|read|get_[ui]\\d|advance|bump|eat|expect|parse|scan|decode|consume)\\w*\\(");
  }

  /** Whether it calls something that takes from an input. */
  boolean reads() {
    return mentions(READING);
  }

  /** Whether every way through it ends in an error. */
  boolean onlyFails() {
    return Rust.matches(contract.tree().text(contract.region().last()), "^(return )?Err\\(")
        && !mentions("\\bOk\\(");
  }

  /** The verb for what it does, where its code shows that. Its function's own is preferred. */
  Optional<String> deed() {
    Caller caller = Caller.of(contract.subject().decl().name());
    if (onlyChecks()) {
      return Optional.of(caller.verb().matches("validate|verify|assert") ? caller.verb() : "check");
    }
    if (output().isPresent()) {
      return caller.writes() ? Optional.of(caller.verb()) : output();
    }
    boolean callsItsLike = !caller.verb().isEmpty() && mentions("\\b" + caller.verb() + "\\w*[(:]");
    if (callsItsLike && Vocabulary.verbOf(caller.verb()).isPresent()) {
      return Optional.of(caller.verb());
    }
    if (mentions("\\bparse_\\w+\\(")) {
      return Optional.of("parse");
    }
    return onlyAdds() ? Optional.of("add") : mainDeed();
  }

  private boolean onlyAdds() {
    return changed().size() == 1
        && !reachesOutside()
        && count("\\.(push|insert|extend|add|arg)\\w*\\(") * 2 >= count("(?m)^(?!\\s*let ).*;$")
        && mentions("\\.(push|insert|extend|add|arg)\\w*\\(");
  }

  /** The verb of the one telling call that it makes. */
  private Optional<String> mainDeed() {
    Set<String> deeds = DEED.matcher(text()).results().map(call -> call.group(1)).collect(toSet());
    return deeds.stream().findFirst().filter(_ -> deeds.size() == 1);
  }

  boolean mentions(String regex) {
    return Rust.matches(text(), regex);
  }

  static List<String> fieldsChangedIn(String code) {
    return OWN_FIELD.matcher(code).results().map(found -> found.group(1)).toList();
  }

  boolean loops() {
    return contract.region().nodes().anyMatch(node -> Rust.isLoop(contract.tree(), node))
        || Rust.matches(text(), "\\.(find|position|collect)\\w*[(:]");
  }

  private long count(String regex) {
    return Rust.pattern(regex).matcher(text()).results().count();
  }

  private String text() {
    return contract.region().text();
  }
}
