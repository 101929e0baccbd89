package io.warrener.app.config;

import org.jspecify.annotations.Nullable;

/** What one place in the file says about who we are. Either part may be left to another place. */
record Login(@Nullable String user, @Nullable String password) {

  static Login read(Section section) {
    return new Login(section.get("user").orNull(Setting::text), section.secret("password"));
  }

  boolean isEmpty() {
    return user == null && password == null;
  }

  /** Joins what an address says to what the keys beside it say. */
  Login with(Login keys, Setting address) {
    if ((user != null && keys.user != null) || (password != null && keys.password != null)) {
      throw address.fault("the user or password is both in the address and in a key; keep one");
    }
    return new Login(user != null ? user : keys.user, password != null ? password : keys.password);
  }

  @Override
  public String toString() {
    return String.valueOf(user);
  }
}
