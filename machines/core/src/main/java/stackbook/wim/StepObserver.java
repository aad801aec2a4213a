package stackbook.wim;

/** Sees each step of a WiM, until it has seen enough. */
public interface StepObserver {
  void before();

  /** Not called if the step has faulted. */
  void after();

  boolean isFull();
}
