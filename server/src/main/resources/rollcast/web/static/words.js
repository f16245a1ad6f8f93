// Words, numbers and times in the page's language.

export const language = document.documentElement.lang;

const WORDS = JSON.parse(document.body.dataset.words);

/** A line of the page's bundle that begins with "script.". */
export const words = (name, ...values) => WORDS[name].replace(/{(\d)}/g, (_, index) => values[index]);

/** The browser's own variety of that language, such as en-GB, decides how dates and numbers are written. */
const LOCALE = navigator.languages.find((each) => each.split("-")[0] === language.split("-")[0]) ?? language;

const MINUTES = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeStyle: "short" });
const SECONDS = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeStyle: "medium" });

export function showTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    time.textContent = (time.hasAttribute("data-seconds") ? SECONDS : MINUTES).format(new Date(time.dateTime));
  }
}

export const millimetres = (count) => count.toLocaleString(LOCALE, { style: "unit", unit: "millimeter" });

/** The server keeps the choice in a cookie. The address then loses it, or Back would choose again. */
export function offerLanguages(chooser) {
  const url = new URL(location.href);
  if (url.searchParams.has("language")) {
    url.searchParams.delete("language");
    history.replaceState(null, "", url);
  }
  chooser.addEventListener("change", () => {
    url.searchParams.set("language", chooser.value);
    location.replace(url);
  });
}
