/** The Document screen: a skeleton document's entries beside its Markdown. */
@NullMarked
package dev.dross.tui.document;

import org.jspecify.annotations.NullMarked;
