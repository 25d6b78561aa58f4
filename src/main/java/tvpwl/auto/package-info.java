/**
 * The automatic choices: the model of the {@code noise}, the {@code pilot} that the default TVpwL
 * is centred on, and the weight and γ in {@code tune}. Their fitted constants have the types in
 * {@code heuristic}. Internal.
 */
package tvpwl.auto;
