package dev.dross.engine.compiler;

import dev.dross.engine.compiler.text.MirBody;
import dev.dross.engine.compiler.text.Spot;
import dev.dross.engine.compiler.text.Terminator;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A body, with the item that it is part of. It puts each step at a line of that item. */
final class PlacedBody {
  /** How many blocks back the line of a macro's expansion is looked for. */
  private static final int MAX_STEPS = 40;

  final MirBody mir;
  final Decl root;

  /** Null for code that a macro or a derive made. */
  final @Nullable Decl item;

  private final RepoPath folder;
  private final ItemIndex index;
  private final Map<String, MirBody.BasicBlock> predecessors = new HashMap<>();

  PlacedBody(MirBody mir, Decl root, @Nullable Decl item, RepoPath folder, ItemIndex index) {
    this.mir = mir;
    this.root = root;
    this.item = item;
    this.folder = folder;
    this.index = index;
  }

  /** 0 if it lies outside the item, as the inside of a macro does. */
  int ownLine(Spot spot) {
    return item != null
            && !spot.file().isEmpty()
            && index.holds(item, folder.resolve(spot.file()), spot)
        ? spot.line()
        : 0;
  }

  /** The line of a block's terminator. For a call it is that of the function's name. */
  int ownLine(MirBody.BasicBlock block) {
    MirBody.Statement last = block.statements().getLast();
    boolean isCall = !last.operands().isEmpty() && !last.operands().getFirst().function().isEmpty();
    int line = isCall ? ownLine(last.operands().getFirst().spot()) : 0;
    return line > 0 ? line : ownLine(last.spot());
  }

  /**
   * The same; or, inside a macro, the line of the first macro call from the item's own code that
   * ran last.
   */
  int line(MirBody.BasicBlock block) {
    int line = ownLine(block);
    if (line > 0 || item == null) {
      return line;
    }
    MirBody.BasicBlock at = block;
    for (int step = 0; line == 0 && at != null && step < MAX_STEPS; step++) {
      line = lastOwnLine(at);
      at = predecessor(at);
    }
    return index.macroFrom(item, line > 0 ? line : item.line());
  }

  private int lastOwnLine(MirBody.BasicBlock block) {
    return block.statements().reversed().stream()
        .flatMap(
            statement ->
                Stream.concat(
                    Stream.of(statement.spot()),
                    statement.operands().stream().map(MirBody.Operand::spot)))
        .mapToInt(this::ownLine)
        .filter(line -> line > 0)
        .findFirst()
        .orElse(0);
  }

  private MirBody.@Nullable BasicBlock predecessor(MirBody.BasicBlock block) {
    if (predecessors.isEmpty()) {
      mir.blocks()
          .forEach(
              from ->
                  Terminator.of(from)
                      .targets()
                      .forEach(target -> predecessors.putIfAbsent(target.block(), from)));
    }
    return predecessors.get(block.id());
  }

  /** Those that run when nothing panics. */
  List<MirBody.BasicBlock> usualBlocks() {
    return mir.blocks().stream()
        .filter(block -> !block.cleanup() && !block.statements().isEmpty())
        .toList();
  }
}
