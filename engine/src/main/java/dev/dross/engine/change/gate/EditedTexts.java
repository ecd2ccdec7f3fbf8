package dev.dross.engine.change.gate;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files that some candidates change, before and after. An empty text is a missing file. */
public interface EditedTexts {
  Optional<String> now(RepoPath file);

  /** What the files that these candidates touch become. */
  Map<RepoPath, Optional<String>> with(List<Candidate> candidates);
}
