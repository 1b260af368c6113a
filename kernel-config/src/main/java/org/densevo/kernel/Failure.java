package org.densevo.kernel;

/** A fault that the launcher reports in one line, without a stack trace. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String message) {
    super(message);
  }
}
