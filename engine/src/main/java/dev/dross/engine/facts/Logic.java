package dev.dross.engine.facts;

import dev.dross.engine.Internal;
import dev.dross.engine.facts.logic.FlagChange;
import dev.dross.engine.facts.logic.FlagReader;
import dev.dross.engine.facts.logic.StatementReader;
import dev.dross.engine.facts.logic.Statements;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;

/**
 * What a function does, whatever its layout. Test code has only its size.
 *
 * @param size in lines of logic; see {@link Statements}
 * @param parameters those through which {@code changes} are made
 */
@Internal
public record Logic(
    int size, Statements statements, List<FlagChange> changes, List<Slot> parameters) {
  static Logic read(Body body, TypeReader types) {
    SyntaxTree tree = body.tree();
    Statements statements = StatementReader.read(tree, body.block(), body::excludes);
    if (body.test().get(body.function())) {
      return ofSize(statements.total());
    }
    List<FlagChange> changes = FlagReader.read(tree, body.function(), body::excludes);
    List<Slot> parameters = new ArrayList<>();
    for (int parameter :
        changes.isEmpty()
            ? List.<Integer>of()
            : tree.operands(tree.child(body.function(), Role.PARAMETERS))) {
      String name = tree.name(tree.child(parameter, Role.PATTERN));
      if (changes.stream().anyMatch(change -> change.place().getFirst().equals(name))) {
        parameters.add(
            new Slot(name, types.read(tree.child(parameter, Role.TYPE)), tree.line(parameter)));
      }
    }
    return new Logic(statements.total(), statements, changes, List.copyOf(parameters));
  }

  static Logic ofSize(int size) {
    return new Logic(size, Statements.NONE, List.of(), List.of());
  }
}
