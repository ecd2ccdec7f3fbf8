package dev.dross.cli.catalogue;

import dev.dross.serve.Effect;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a command does without {@code --apply} or {@code --clippy}, for {@code agent contract}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface CommandEffects {
  Effect effect() default Effect.READS;

  /** The {@link Kinds} of its JSON. */
  String[] prints() default {};

  /** What it may write besides source, from the root. */
  String[] saves() default {};
}
