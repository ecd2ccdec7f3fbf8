package dev.dross.tui.explore;

import dev.dross.engine.loss.Frame;
import dev.dross.tui.paint.Line;
import java.util.ArrayList;
import java.util.List;

/** What to write on a frame: a name that can be recognised, or nothing. */
final class Labels {
  /** A cut name keeps at least this many letters. */
  private static final int TELLING = 9;

  private Labels() {}

  /** The fullest form that fits in {@code room} columns. */
  static String of(Frame frame, List<Frame> siblings, int room) {
    if (FlameLayout.isMerged(frame)) {
      String count = "… " + frame.children().size() + " more";
      return count.length() <= room ? count : room > 0 ? FlameLayout.MERGED : "";
    }
    if (fits(frame.name(), room) || Chains.isDimension(frame)) {
      return fits(frame.name(), room) ? frame.name() : "";
    }
    List<String> forms = new ArrayList<>();
    List<String> links = List.of(frame.name().split(Chains.JOINT, -1));
    for (int from = 1; from < links.size(); from++) {
      forms.add(String.join(Chains.JOINT, links.subList(from, links.size())));
    }
    String own = links.size() == 1 ? withoutSharedPrefix(frame.name(), siblings) : links.getLast();
    forms.add(own);
    forms.add(withoutSharedPrefix(links.getFirst(), siblings));
    return forms.stream()
        .filter(form -> fits(form, room))
        .findFirst()
        .orElseGet(() -> room > TELLING ? Line.of(own).fit(room).toString() : "");
  }

  /** The name of the innermost item that a frame stands for. */
  static String ownName(Frame frame) {
    int joint = frame.name().lastIndexOf(Chains.JOINT);
    return joint < 0 ? frame.name() : frame.name().substring(joint + Chains.JOINT.length());
  }

  /** Among {@code grep_searcher} and {@code grep_printer}, {@code …searcher} is enough. */
  private static String withoutSharedPrefix(String name, List<Frame> siblings) {
    for (int end = name.lastIndexOf('_', name.length() - 3);
        end > 0;
        end = name.lastIndexOf('_', end - 1)) {
      String prefix = name.substring(0, end + 1);
      if (siblings.stream().filter(other -> other.name().startsWith(prefix)).limit(2).count()
          == 2) {
        return "…" + name.substring(prefix.length());
      }
    }
    return name;
  }

  private static boolean fits(String text, int room) {
    return Line.of(text).width() <= room;
  }
}
