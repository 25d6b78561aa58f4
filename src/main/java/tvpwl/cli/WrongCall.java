package tvpwl.cli;

/** A command line that is wrong in itself. The message names the cause and the remedy. */
final class WrongCall extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  WrongCall(String message) {
    super(message);
  }
}
