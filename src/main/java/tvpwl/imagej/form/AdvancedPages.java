package tvpwl.imagej.form;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Checkbox;
import java.awt.CheckboxGroup;
import java.awt.FlowLayout;
import java.awt.Panel;
import java.awt.event.KeyListener;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import tvpwl.command.option.Option.Page;
import tvpwl.command.option.Values;

/** The advanced options, a page for each subject, so that the dialog fits on a laptop's screen. */
final class AdvancedPages {
  /** So few options need no pages. */
  private static final int FEW = 6;

  final Panel panel = new Panel(new BorderLayout(0, 4));
  private final CardLayout layout = new CardLayout();
  private final Panel cards = new Panel(layout);
  private final Map<Page, List<OptionWidget>> fields = new EnumMap<>(Page.class);
  private final Map<Page, Checkbox> tabs = new EnumMap<>(Page.class);

  AdvancedPages(List<OptionWidget> advanced, KeyListener keys) {
    for (OptionWidget field : advanced) {
      Page page = advanced.size() > FEW ? field.option.page : Page.OUTPUT;
      fields.computeIfAbsent(page, unused -> new ArrayList<>()).add(field);
    }
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    CheckboxGroup group = new CheckboxGroup();
    fields.forEach(
        (page, own) -> {
          cards.add(WidgetRows.column(own), title(page));
          Checkbox tab = new Checkbox(title(page), group, tabs.isEmpty());
          tab.setName(title(page));
          tab.addItemListener(event -> layout.show(cards, title(page)));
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
            layout.show(cards, title(page));
          }
        });
  }

  /** Stars each page on which a value is not the default. */
  void markChanges() {
    tabs.forEach(
        (page, tab) -> {
          tab.setLabel(
              title(page) + (on(page).stream().anyMatch(OptionWidget::isChanged) ? " *" : ""));
          tab.invalidate();
        });
    panel.validate();
  }

  private static String title(Page page) {
    return page.name().charAt(0) + Values.name(page).substring(1);
  }

  private List<OptionWidget> on(Page page) {
    return fields.getOrDefault(page, new ArrayList<>());
  }
}
