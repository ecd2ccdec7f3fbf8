package dev.dross.engine.compiler;

import dev.dross.engine.model.Decl;

/** One call, at a line of the caller's file. */
public record CallSite(Decl caller, Callee callee, int line) {}
