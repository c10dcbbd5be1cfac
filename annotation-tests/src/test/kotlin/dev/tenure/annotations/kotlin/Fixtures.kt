package dev.tenure.annotations.kotlin

import dev.tenure.Binder
import dev.tenure.Provides
import dev.tenure.Wiring
import jakarta.annotation.PostConstruct
import jakarta.inject.Inject
import jakarta.inject.Named
import jakarta.inject.Provider
import jakarta.inject.Qualifier

@Qualifier annotation class Replica

class Properties {
  @Inject @Named("replica") lateinit var plain: String
  @Inject @Replica private lateinit var hidden: String
  @Inject @Named("replica") internal lateinit var inModule: String
  @Inject @field:Named("replica") lateinit var onField: String
  @Inject @get:Named("replica") lateinit var onGetter: String
  @set:Inject @Named("replica") var bySetter: String = ""
  @set:Inject @set:Named("replica") var onSetter: String = ""
  @set:Inject @setparam:Named("replica") var onParameter: String = ""
  @set:Inject @Named("replica") var isNamedLikeAFlag: String = ""
  @Inject @Named("replica") @JvmField var exposed: String = ""
  @Inject @Named("replica") lateinit var later: Provider<String>

  override fun toString() =
    setOf(plain, hidden, inModule, onField, onGetter, bySetter, onSetter, onParameter, isNamedLikeAFlag, exposed, later.get())
      .toString()
}

data class Parameters @Inject constructor(@Named("replica") val db: String, val other: String)

data class WithDefault(@param:Named("replica") val db: String, val other: String = "default")

data class AllDefaults @Inject constructor(val db: String = "default")

interface HasDb {
  @Named("replica") val db: String
}

class ByInterface @Inject constructor(override val db: String) : HasDb

class OnTheField @Inject constructor(@field:Named("replica") val db: String)

class OnTheProperty @Inject constructor(@property:Named("replica") val db: String)

data class Wildcards @Inject constructor(val all: List<Runnable>, val later: Map<String, Provider<Runnable>>)

data class Optionals @Inject constructor(@param:jakarta.annotation.Nullable val number: Int?)

data class NullableType @Inject constructor(val number: Int?)

class OnTheGetter {
  @get:Inject var db: String = ""
}

class Forgotten {
  @Named("replica") lateinit var db: String
}

object Registry {
  @PostConstruct fun start() = Unit
}

class Providers : Wiring {
  override fun declare(binder: Binder) = Unit

  @get:Provides @Named("port") val port: Long = 80

  companion object {
    @Provides @JvmStatic fun seen(): Short = 1

    @Provides fun unseen(): Byte = 2
  }
}
