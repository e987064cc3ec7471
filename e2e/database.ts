/** Puts a record into the page's database, as another version of Phobos, or damage, might have. */
export function putRecord(page, key, value, store = 'projects') {
  return onStore(page, 'put', [value, key], store);
}

export const getRecord = (page, key) => onStore(page, 'get', [key]);
export const allRecords = (page) => onStore(page, 'getAll', []);

function onStore(page, method, args, store = 'projects') {
  return page.evaluate(
    async ([name, values, storeName]) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const database = await done(indexedDB.open('phobos'));
      const result = await done(
        database
          .transaction(storeName, 'readwrite')
          .objectStore(storeName)
          [name](...values),
      );
      database.close();
      return result;
    },
    [method, args, store],
  );
}
