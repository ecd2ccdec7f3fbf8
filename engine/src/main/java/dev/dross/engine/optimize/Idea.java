package dev.dross.engine.optimize;

import dev.dross.engine.optimize.agent.Site;

/**
 * One edit of a parent variant.
 *
 * @param isLast whether nothing is to be built on it
 */
record Idea(String summary, Site site, String text, boolean isLast) {}
