/**
 * The servers: a Unix socket for warm analysis, and one set of tools for agents over MCP and HTTP.
 */
@NullMarked
package dev.dross.serve;

import org.jspecify.annotations.NullMarked;
