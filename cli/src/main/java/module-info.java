import org.jspecify.annotations.NullMarked;

/** The drumfactor command. It has no Java API. */
@NullMarked
open module io.drumfactor.cli {
  requires com.google.gson;
  requires info.picocli;
  requires io.drumfactor.engine;
  requires org.bytedeco.ffmpeg;
  requires org.bytedeco.javacpp;
  requires static org.jspecify;
}
