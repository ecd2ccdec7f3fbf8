/** What every engine package shares: the error type, the worker threads and wording. */
@NullMarked
package dev.dross.engine;

import org.jspecify.annotations.NullMarked;
