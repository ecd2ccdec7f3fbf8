package dev.dross.serve;

import dev.dross.engine.loss.Assessor;
import java.util.Map;

/**
 * What a server is started on.
 *
 * @deprecated give the server an {@link Assessor} and an environment
 */
@Deprecated
public record Confines(Assessor served, Map<String, String> environment) {}
