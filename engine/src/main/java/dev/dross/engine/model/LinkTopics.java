package dev.dross.engine.model;

import dev.dross.engine.facts.Fingerprints;
import dev.dross.engine.facts.Mentions;
import dev.dross.engine.source.RepoPath;

/**
 * All that resolving may ask of a workspace, as one hash for each topic. A topic is a question,
 * such as what a name means in one scope. Some share a slot, which only makes a file resolve again
 * needlessly.
 */
final class LinkTopics {
  private static final int BITS = 17;

  private final long[] answers = new long[1 << BITS];

  /** The kinds of question, each about a subject and a name. */
  enum Kind {
    /** What a scope declares or imports under a name. */
    NAME,
    /** The members of a name in the impls of a type. */
    MEMBER,
    /** The traits that a type has impls of. */
    TRAITS,
    /** Whether any type has a function of a name, and whether foreign types do. */
    ANY_MEMBER,
    /** The module that a file is. */
    MODULE,
    /** The order of a file's items. */
    LINES;

    int topic(long subject, long name) {
      return (int) (Fingerprints.mix(subject + ordinal(), name) >>> (Long.SIZE - BITS));
    }

    int topic(Decl subject, String name) {
      return topic(subject.id(), Mentions.hash(name));
    }

    int topic(RepoPath file) {
      return topic(Mentions.hash(file.value()), 0);
    }
  }

  /** Adds a part of an answer. The order of the parts counts. */
  void add(int topic, long part) {
    answers[topic] = Fingerprints.mix(answers[topic], part);
  }

  void add(int topic, Decl part) {
    add(topic, part.signature());
  }

  /** One hash of the answers to these. */
  long digest(int[] topics) {
    long digest = 0;
    for (int topic : topics) {
      digest = Fingerprints.mix(digest, answers[topic]);
    }
    return digest;
  }
}
