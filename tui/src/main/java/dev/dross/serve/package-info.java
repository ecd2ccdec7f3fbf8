/** Analysis for other processes, over a Unix socket. */
@NullMarked
package dev.dross.serve;

import org.jspecify.annotations.NullMarked;
