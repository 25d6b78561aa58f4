package tvpwl.imagej.rig;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a class's tests inside a real ImageJ, in another JVM under Xvfb. There they can use ImageJ,
 * AWT, Groovy and JUnit's assertions, and reach the plugin only as a user does. Their parameters
 * must be strings.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Forwarder.class)
public @interface InImageJ {
  /** Leaves out of the installation the files whose names contain this. */
  String without() default "";
}
