package tvpwl.imagej.form;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Checkbox;
import java.awt.CheckboxGroup;
import java.awt.FlowLayout;
import java.awt.Panel;
import java.awt.event.KeyListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The advanced options, a page for each subject, so that the dialog fits on a laptop's screen. */
final class AdvancedPages {
  /** So few options need no pages. */
  private static final int FEW = 6;

  private enum Page {
    PLANES("Planes", "roi current_plane channels slices frames z_spacing t_spacing"),
    NOISE("Noise", "sigma noise_roi gain offset read_noise tuning fit_on"),
    MODEL("Model", "fit weight gamma lambda rho differences beta"),
    SOLVER("Solver", "tolerance max_iterations threads"),
    /** Also takes any option that no page lists. */
    OUTPUT("Output", "output_type removed gamma_map jumps plot in_place save_to overwrite");

    private final String title;
    private final String keys;

    Page(String title, String keys) {
      this.title = title;
      this.keys = keys;
    }

    int indexOf(OptionWidget field) {
      return Arrays.asList(keys.split(" ")).indexOf(field.option.key());
    }
  }

  final Panel panel = new Panel(new BorderLayout(0, 4));
  private final CardLayout layout = new CardLayout();
  private final Panel cards = new Panel(layout);
  private final Map<Page, List<OptionWidget>> fields = new EnumMap<>(Page.class);
  private final Map<Page, Checkbox> tabs = new EnumMap<>(Page.class);

  AdvancedPages(List<OptionWidget> advanced, KeyListener keys) {
    for (OptionWidget field : advanced) {
      Page page =
          Arrays.stream(Page.values())
              .filter(candidate -> advanced.size() > FEW && candidate.indexOf(field) >= 0)
              .findAny()
              .orElse(Page.OUTPUT);
      fields.computeIfAbsent(page, unused -> new ArrayList<>()).add(field);
    }
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    CheckboxGroup group = new CheckboxGroup();
    fields.forEach(
        (page, own) -> {
          own.sort(Comparator.comparingInt(page::indexOf));
          cards.add(WidgetRows.column(own), page.title);
          Checkbox tab = new Checkbox(page.title, group, tabs.isEmpty());
          tab.setName(page.title);
          tab.addItemListener(event -> layout.show(cards, page.title));
          tab.addKeyListener(keys);
          tabs.put(page, tab);
          row.add(tab);
        });
    if (tabs.size() > 1) {
      panel.add(row, BorderLayout.NORTH);
    }
    panel.add(cards, BorderLayout.CENTER);
  }

  /** Turns to a field's page. */
  void reveal(OptionWidget field) {
    tabs.forEach(
        (page, tab) -> {
          if (on(page).contains(field)) {
            tab.setState(true);
            layout.show(cards, page.title);
          }
        });
  }

  /** Stars each page on which a value is not the default. */
  void markChanges() {
    tabs.forEach(
        (page, tab) -> {
          tab.setLabel(
              page.title + (on(page).stream().anyMatch(OptionWidget::isChanged) ? " *" : ""));
          tab.invalidate();
        });
    panel.validate();
  }

  private List<OptionWidget> on(Page page) {
    return fields.getOrDefault(page, new ArrayList<>());
  }
}
