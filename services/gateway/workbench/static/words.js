// The page's language, and the setup that the gateway made in it: forms, examples and the page's own words.

export const LANGUAGES = { en: "English", id: "Bahasa Indonesia" };
const LANGUAGE_ITEM = "tunda-language";

const wanted = localStorage.getItem(LANGUAGE_ITEM) ?? navigator.language.split("-")[0];
export const language = wanted in LANGUAGES ? wanted : "en";
export const setup = await (await fetch(`workbench/setup.json?language=${language}`)).json();

/** The gateway finds these texts in the scripts, so each must be one literal in double quotes. */
export const say = (english) => setup.words[english] ?? english;

export function chooseLanguage(code) {
  localStorage.setItem(LANGUAGE_ITEM, code);
  location.reload();
}

/** To be called before the page holds any text of a user's. */
export function translatePage() {
  document.documentElement.lang = language;
  const texts = document.createTreeWalker(document.documentElement, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const english = texts.currentNode.data.trim();
    texts.currentNode.data = texts.currentNode.data.replace(english, () => say(english));
  }
  for (const name of ["aria-label", "placeholder"]) {
    document.querySelectorAll(`[${name}]`).forEach((each) => each.setAttribute(name, say(each.getAttribute(name))));
  }
}
