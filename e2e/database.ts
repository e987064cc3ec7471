/** Puts a record into the page's database, as another version of Phobos, or damage, might have. */
export function putRecord(page, key, value) {
  return onProjects(page, 'put', [value, key]);
}

export const getRecord = (page, key) => onProjects(page, 'get', [key]);
export const allRecords = (page) => onProjects(page, 'getAll', []);

function onProjects(page, method, args) {
  return page.evaluate(
    async ([name, values]) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const database = await done(indexedDB.open('phobos'));
      const result = await done(
        database
          .transaction('projects', 'readwrite')
          .objectStore('projects')
          [name](...values),
      );
      database.close();
      return result;
    },
    [method, args],
  );
}
