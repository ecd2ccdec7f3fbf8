package dev.dross.cli.write;

import dev.dross.cli.Shell;
import dev.dross.cli.catalogue.Action;
import dev.dross.cli.output.Output;
import dev.dross.cli.resident.Client;
import dev.dross.engine.DrossException;
import dev.dross.engine.session.Answer;
import dev.dross.skelebuild.Document;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.session.Documents;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A skelebuild command: one step on a document, run alone or as a line of a script. */
abstract class Step implements Action {
  @Option(
      names = "--doc",
      paramLabel = "NAME",
      order = 70,
      description = "Which document. Default: default.")
  @Nullable String doc;

  @Option(
      names = {"-O", "--output"},
      paramLabel = "FILE",
      order = 71,
      description = "Write here from now on. Default: skeleton.md, or NAME.md.")
  @Nullable String outputFile;

  @Option(
      names = "--force",
      order = 72,
      description = "Replace an output file that skelebuild did not write.")
  boolean force;

  @Option(
      names = "--show-secrets",
      order = 73,
      description = "Leave keys and passwords unmasked, this once.")
  boolean showsSecrets;

  /** Does what may wait on the user, such as reading stdin, before the document is locked. */
  void prepare(Output output) {}

  abstract void apply(Draft draft, Reply reply);

  /** Whether it only looks, and so needs no lock and stores nothing. */
  boolean looks() {
    return false;
  }

  final String document() {
    return doc == null ? Skelebuild.DEFAULT : doc;
  }

  final Documents open(Shell shell) {
    return new Documents(shell.session(), document());
  }

  @Override
  public int run(Output output) {
    if (output.shell.served().isEmpty()) {
      prepare(output);
      return run(open(output.shell), output);
    }
    Documents documents = open(output.shell);
    if (!suitsAResident(documents)) {
      return Client.DECLINED;
    }
    prepare(output);
    return run(documents, output);
  }

  /** A device, such as stdout, is another in each process. */
  boolean suitsAResident(Documents documents) {
    try {
      Path file =
          documents.look(draft -> draft.place().root().resolve(draft.document().output())).value();
      return Files.isRegularFile(file) || !Files.exists(file);
    } catch (DrossException damaged) {
      return false;
    }
  }

  /** Runs it once it is prepared. */
  final int run(Documents documents, Output output) {
    Reply reply = new Reply();
    if (looks() && outputFile == null) {
      Answer<Document> seen =
          documents.look(
              draft -> {
                perform(draft, reply);
                return draft.document();
              });
      return reply.send(output, documents.name(), seen);
    }
    Answer<Skelebuild.Outcome> edited =
        documents.edit(force ? whenForced() : Documents.Force.NONE, draft -> perform(draft, reply));
    edited
        .value()
        .written()
        .ifPresent(rendering -> reply.wrote(edited.value().document(), rendering));
    return reply.send(output, documents.name(), edited.map(Skelebuild.Outcome::document));
  }

  /** How far {@code --force} lets it go. */
  Documents.Force whenForced() {
    return Documents.Force.OUTPUT;
  }

  final void perform(Draft draft, Reply reply) {
    if (showsSecrets) {
      draft.showSecrets();
    }
    if (outputFile != null) {
      draft.writeTo(outputFile);
    }
    apply(draft, reply);
  }
}
