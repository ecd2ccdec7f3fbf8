package dev.dross.engine.refactor.naming;

/**
 * A name for a helper.
 *
 * @param confidence from 0 to 1: how likely it is to say what the helper does
 */
public record HelperName(String text, double confidence) {}
