/** The user's language model. Only {@code Endpoint} and {@code PatientHttp} load LangChain4j. */
@Internal
@NullMarked
package dev.dross.engine.optimize.llm;

import dev.dross.engine.Internal;
import org.jspecify.annotations.NullMarked;
