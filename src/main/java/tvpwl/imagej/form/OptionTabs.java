package tvpwl.imagej.form;

import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import tvpwl.job.option.Option;
import tvpwl.job.option.Option.Page;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;

/** The fields of a dialog, on a tab for each subject. */
final class OptionTabs {
  final JTabbedPane tabs = new JTabbedPane();
  private final Form form;
  private final OptionLabels words;
  private final Map<String, OptionWidget> fields = new LinkedHashMap<>();
  private final List<Page> pages;

  OptionTabs(Form form, Map<String, String> values, Runnable edited) {
    this.form = form;
    words = new OptionLabels(form);
    tabs.setName("tabs");
    // Later, so that an edit of several fields is seen whole.
    Runnable later = () -> EventQueue.invokeLater(edited);
    for (Option<?> option : form.options) {
      OptionWidget field =
          option == Options.PRESET
              ? new ModelChoice(form, fields)
              : OptionWidget.of(form, option, later);
      field.input.setName(option.key);
      fields.put(option.key, field);
    }
    fields.values().forEach(field -> field.set(field.option.text(values)));
    pages = form.options.stream().map(form::page).distinct().sorted().collect(Collectors.toList());
    for (Page page : pages) {
      JScrollPane scroll = new JScrollPane(column(on(page)));
      scroll.setBorder(null);
      scroll.getVerticalScrollBar().setUnitIncrement(2 * Look.GAP);
      tabs.addTab(title(page), scroll);
    }
  }

  private static String title(Page page) {
    return page == Page.FRONT ? "Main" : page.name().charAt(0) + Values.name(page).substring(1);
  }

  private List<OptionWidget> on(Page page) {
    List<OptionWidget> own = new ArrayList<>(fields.values());
    own.removeIf(field -> form.page(field.option) != page);
    return own;
  }

  private static JPanel column(List<OptionWidget> fields) {
    JPanel rows = new JPanel(new GridBagLayout());
    for (int y = 0; y < fields.size(); y++) {
      add(rows, fields.get(y).label, 0, y);
      add(rows, fields.get(y).row, 1, y);
    }
    JPanel top = new JPanel(new BorderLayout());
    top.add(rows, BorderLayout.NORTH);
    return top;
  }

  private static void add(JPanel rows, JComponent part, int x, int y) {
    int anchor = GridBagConstraints.BASELINE_TRAILING;
    Insets gap = new Insets(Look.GAP / 2, Look.GAP, 0, x * Look.GAP);
    rows.add(
        part,
        new GridBagConstraints(x, y, 1, 1, x, 0, anchor, GridBagConstraints.HORIZONTAL, gap, 0, 0));
  }

  /**
   * The values to run with. A field without effect is disabled, and stands for its default. A star
   * marks each tab with a value that is not the default.
   */
  Map<String, String> values() {
    Map<String, String> typed = new LinkedHashMap<>();
    fields.forEach((key, field) -> typed.put(key, field.value()));
    Map<String, String> values = new LinkedHashMap<>(typed);
    for (OptionWidget field : fields.values()) {
      Option<?> option = field.option;
      boolean enabled = option.hasEffect(typed);
      field.enable(
          enabled, enabled ? words.of(option.description()) : option.whyIdle().text(words));
      if (!enabled) {
        values.remove(option.key);
      }
    }
    for (int i = 1; i < pages.size(); i++) {
      boolean changed = on(pages.get(i)).stream().anyMatch(OptionWidget::isChanged);
      tabs.setTitleAt(i, title(pages.get(i)) + (changed ? " *" : ""));
    }
    return values;
  }

  /** The settings off the front page that are not the defaults, in words. */
  String changedOnOtherTabs() {
    return fields.values().stream()
        .filter(field -> form.page(field.option) != Page.FRONT && field.isChanged())
        .map(field -> words.of(field.option.key, field.option.isFlag() ? "" : field.value()))
        .collect(Collectors.joining(", "));
  }

  void reset() {
    fields.values().forEach(field -> field.set(field.initial));
  }

  /** Takes the user to an option's field, if there is one. */
  void reveal(String key) {
    OptionWidget field = fields.get(key);
    if (field != null) {
      tabs.setSelectedIndex(pages.indexOf(form.page(field.option)));
      field.input.requestFocusInWindow();
    }
  }
}
