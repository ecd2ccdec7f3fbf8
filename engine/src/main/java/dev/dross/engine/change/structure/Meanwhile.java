package dev.dross.engine.change.structure;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.refactor.Rewrite;
import java.util.List;
import java.util.function.Supplier;

/** Runs a build of some rewrites. Until that ends, nothing else uses their workspace. */
public interface Meanwhile {
  Meanwhile NOTHING = (_, build) -> build.get();

  List<Diagnostic> during(List<Rewrite> rewrites, Supplier<List<Diagnostic>> build);
}
