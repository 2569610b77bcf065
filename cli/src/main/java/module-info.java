import org.jspecify.annotations.NullMarked;

/** The drumfactor command. It has no Java API. */
@NullMarked
open module io.drumfactor.cli {
  requires com.google.gson;
  requires info.picocli;
  requires io.drumfactor.engine;
  requires static org.jspecify;
}
