package tvpwl.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * Marks a slow check that the fitted rules and constants still earn their place. Maven runs such
 * checks only with {@code -Pchecks} or {@code -DexcludedGroups=}.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Tag("fitted")
@net.jqwik.api.Tag("fitted")
public @interface ChecksFit {}
