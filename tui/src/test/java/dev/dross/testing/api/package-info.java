/** Writes down the public Java API of compiled classes, and compares two versions of it. */
package dev.dross.testing.api;
