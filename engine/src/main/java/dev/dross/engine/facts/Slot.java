package dev.dross.engine.facts;

/** A field or a mutable binding. A tuple's fields are named by their index. */
public record Slot(String name, TypeRef type, int line) {}
