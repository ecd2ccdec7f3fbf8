package dev.dross.engine.facts;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls of one file's functions, which are decoded once any of them is looked at. */
final class StoredCalls {
  private byte[] bytes = new byte[0];
  private @Nullable List<List<Call>> decoded;
  private int functions;

  /** Those of the next function that has any. */
  List<Call> next() {
    return new OfFunction(functions++);
  }

  synchronized void readFrom(byte[] encoded) {
    bytes = encoded;
  }

  private synchronized List<Call> of(int function) {
    if (decoded == null) {
      decoded = FactsDecoder.decodeCalls(bytes);
      bytes = new byte[0];
    }
    return decoded.get(function);
  }

  private final class OfFunction extends AbstractList<Call> {
    private final int function;

    OfFunction(int function) {
      this.function = function;
    }

    @Override
    public Call get(int index) {
      return of(function).get(index);
    }

    @Override
    public int size() {
      return of(function).size();
    }
  }
}
