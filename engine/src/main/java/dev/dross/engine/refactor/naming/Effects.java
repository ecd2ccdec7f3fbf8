package dev.dross.engine.refactor.naming;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Rust;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a region does besides giving a value, as far as a name needs to know. */
record Effects(Contract contract) {
  private static final Pattern OWN_FIELD =
      Pattern.compile(
          "self\\.(\\w+)(?:\\[[^]]*]|\\.\\w+)*(?: [-+|&]?= |\\s*\\.(?:push|insert|extend|remove|clear|pop)\\w*\\()");

  /** The variables and fields that it changes. */
  List<String> changed() {
    List<String> changed = new ArrayList<>();
    for (Input input : contract.inputs()) {
      if (input.mutated() && input.isSelf()) {
        boolean callsOwnMethod = Rust.matches(text(), "self\\s*\\.\\w+\\(");
        OWN_FIELD.matcher(text()).results().map(found -> found.group(1)).forEach(changed::add);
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
    return changed().isEmpty()
        && contract.outputs().isEmpty()
        && contract.value().equals(Contract.UNIT)
        && Rust.matches(text(), "return Err\\(|bail!|ensure!|assert")
        && !Rust.matches(
            text(),
            "(?m)^\\s*(?!let |return |bail!|ensure!|(debug_)?assert|[)}\\]])[\\w.:]+!?\\(.*\\)\\??;$");
  }

  /** The collection that it adds to, if it changes nothing else. */
  Optional<String> filled() {
    List<String> changed = changed();
    return changed.size() == 1
            && Rust.matches(
                text(),
                Pattern.quote(changed.getFirst()) + "\\s*\\.(push|insert|extend|entry)\\w*\\(")
        ? Optional.of(changed.getFirst())
        : Optional.empty();
  }

  boolean loops() {
    return contract.region().nodes().anyMatch(node -> Rust.isLoop(contract.tree(), node))
        || Rust.matches(text(), "\\.(find|position|collect)\\w*[(:]");
  }

  private long count(String regex) {
    return Pattern.compile(regex).matcher(text()).results().count();
  }

  private String text() {
    return contract.region().text();
  }
}
